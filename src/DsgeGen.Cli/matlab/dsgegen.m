function dsgegen(name, varargin)
% DSGEGEN  Runs a Dynare file with DsgeGen, in place of "dynare NAME".
%
%   dsgegen NAME
%   dsgegen NAME.mod -Dcountries=2 -Ifolder nostrict noclearall
%
% The file sees the variables of the base workspace. It leaves its own there, with M_, oo_ and options_ as globals.
% What it saves goes to the current folder, and so does NAME_results.mat, with a copy in NAME/Output as Dynare 5 has it.
%
% The tool is "dsgegen" on the PATH, or the program that the environment variable DSGEGEN names.

if nargin < 1 || ~iscellstr([{name}, varargin])
    error('dsgegen:usage', 'dsgegen takes the name of a .mod file, as in: dsgegen rbc');
end
[~, stem, extension] = fileparts(name);
if ~any(strcmpi(extension, {'.mod', '.dyn'}))
    stem = [stem, extension];
    if isfile([name, '.dyn']), name = [name, '.dyn']; else, name = [name, '.mod']; end
end
flags = tool_flags(varargin);

scratch = tempname();
mkdir(scratch);
cleanup = onCleanup(@() remove_folder(scratch));
out = fullfile(scratch, 'out');
start = fullfile(scratch, 'start.mat');
messages = fullfile(scratch, 'messages.txt');

if ~any(strcmp(varargin, 'noclearall'))
    clear_globals();
end
sent = send_workspace(start);
words = cellfun(@quoted, [tool(), {'run', name, '--out', out, '--workspace', start}, flags], 'UniformOutput', false);
status = system([strjoin(words, ' '), ' 2>', quoted(messages)]);
said = strtrim(fileread(messages));

% After an error too, the results are those that were reached.
results = [stem, '_results.mat'];
variables = fullfile(out, [stem, '_workspace.mat']);
if isfile(variables)
    receive_workspace(load(variables), sent);
    delete(variables);
    receive_globals(load(fullfile(out, results)));
    copy_folder(out, pwd());
    copy_file(fullfile(out, results), fullfile(pwd(), stem, 'Output'), results);
end
if any(status == [126, 127, 9009])
    error('dsgegen:missing', '%s\nPut the tool dsgegen on the PATH, or name it: setenv(''DSGEGEN'', ''/path/to/dsgegen'').', said);
elseif status ~= 0
    error('dsgegen:failed', '%s', said);
elseif ~isempty(said)
    fprintf('%s\n', said);
end
end

function flags = tool_flags(options)
% These of Dynare's options change no result.
idle = {'noclearall', 'onlyclearglobals', 'nolog', 'nograph', 'console', 'nointeractive', 'nowarn', 'warn_uninit', 'fast', ...
        'notmpterms', 'nolinemacro', 'noemptylinemacro', 'minimal_workspace', 'nopreprocessoroutput', 'nopathchange', 'notime'};
flags = {};
for i = 1:numel(options)
    option = options{i};
    if numel(option) > 2 && any(strcmp(option(1:2), {'-D', '-I'}))
        flags = [flags, {option(1:2), option(3:end)}];
    elseif strcmp(option, 'nostrict')
        flags{end + 1} = '--nostrict';
    elseif ~any(strcmp(option, idle))
        error('dsgegen:option', 'dsgegen does not take the option ''%s''. It takes -DNAME=VALUE, -IFOLDER, nostrict, %s.', ...
              option, strjoin(idle, ', '));
    end
end
end

function words = tool()
words = {getenv('DSGEGEN')};
[~, ~, extension] = fileparts(words{1});
if isempty(words{1})
    words = {'dsgegen'};
elseif strcmpi(extension, '.dll')
    words = [{'dotnet'}, words];
end
end

function word = quoted(word)
if ~ispc()
    word = ['''', strrep(word, '''', '''\'''''), ''''];
elseif any(word == '%') || (any(word == '"') && any(ismember(word, '&|<>^')))
    error('dsgegen:option', 'Windows cannot pass %s to a program unchanged. Write it without %%, &, |, <, > and ^.', word);
else
    word = ['"', regexprep(word, {'(\\*)"', '(\\+)$'}, {'$1$1\\"', '$1$1'}), '"'];
end
end

function clear_globals()
names = who('global');
for i = 1:numel(names)
    evalin('base', ['clear -global ', names{i}, '; clear ', names{i}]);
end
end

function sent = send_workspace(file)
% The smallest variables go first, up to what the tool reads from one file.
room = 24 * 2^20;
own = {'M_', 'oo_', 'options_', 'estim_params_', 'bayestopt_', 'dataset_', 'dataset_info', 'ys0_', 'ex0_', 'ans'};
variables = evalin('base', 'whos');
[~, order] = sort([variables.bytes]);
sent = struct();
for variable = reshape(variables(order), 1, [])
    if any(strcmp(variable.name, own))
        continue
    end
    value = evalin('base', variable.name);
    if variable.bytes > room
        warning('dsgegen:large', 'The variable %s is too large to be passed to the .mod file, which does not see it.', variable.name);
    elseif is_plain(value)
        sent.(variable.name) = value;
        room = room - variable.bytes;
    end
end
% Octave saves no file without a variable.
evalin('base', 'clear M_; global M_');
names = fieldnames(sent);
names = sprintf(', ''%s''', 'M_', names{:});
evalin('base', sprintf('M_ = []; save(''-v6'', ''%s''%s);', strrep(file, '''', ''''''), names));
end

function plain = is_plain(value)
if isstruct(value)
    plain = is_plain(struct2cell(value));
elseif iscell(value)
    plain = all(cellfun(@is_plain, value(:)));
else
    plain = isnumeric(value) || islogical(value) || ischar(value);
end
end

function receive_workspace(left, sent)
% A variable that has not changed keeps its class. One that the file cleared, or set by code that was not run, goes.
for name = reshape(setdiff(fieldnames(sent), fieldnames(left)), 1, [])
    evalin('base', ['clear ', name{1}]);
end
for name = reshape(fieldnames(left), 1, [])
    if ~isfield(sent, name{1}) || ~isequaln(sent.(name{1}), left.(name{1}))
        assignin('base', name{1}, left.(name{1}));
    end
end
end

function receive_globals(results)
for name = {'M_', 'oo_', 'options_', 'estim_params_', 'bayestopt_'}
    evalin('base', sprintf('clear %s; global %s; %s = [];', name{1}, name{1}, name{1}));
    if isfield(results, name{1})
        assignin('base', name{1}, results.(name{1}));
    end
end
end

function copy_folder(from, to)
for entry = reshape(dir(from), 1, [])
    if ~entry.isdir
        copy_file(fullfile(from, entry.name), to, entry.name);
    elseif ~any(strcmp(entry.name, {'.', '..'}))
        copy_folder(fullfile(from, entry.name), fullfile(to, entry.name));
    end
end
end

function copy_file(from, folder, name)
% Octave's copyfile would hand the names to a shell.
[~, ~] = mkdir(folder);
[target, reason] = fopen(fullfile(folder, name), 'w');
if target < 0
    error('dsgegen:write', '%s cannot be written: %s. Run dsgegen in a folder that you may write to.', fullfile(folder, name), reason);
end
source = fopen(from, 'r');
fwrite(target, fread(source, Inf, '*uint8'));
fclose(source);
fclose(target);
end

function remove_folder(folder)
if exist('OCTAVE_VERSION', 'builtin')
    confirm_recursive_rmdir(false, 'local');
end
[~] = rmdir(folder, 's');
end
