% Brings the right sides of snippets.txt and library.txt up to date: octave-cli --path DYNARE/matlab record.m
1;

function x = value_of(code__)
  eval(code__);
end

function text = describe(x)
  if ischar(x)
    items = {x(:)'};
  elseif iscell(x)
    items = cellfun(@describe, x(:)', 'UniformOutput', false);
  elseif isstruct(x)
    items = {};
    for k = 1:numel(x)
      for name = fieldnames(x)'
        items{end + 1} = [name{1} ':' describe(x(k).(name{1}))];
      end
    end
  else
    numbers = real(x(:)');
    if iscomplex(x), numbers = [numbers imag(x(:).')]; end
    items = arrayfun(@(number) sprintf('%.10g', number + 0), numbers, 'UniformOutput', false);
  end
  text = sprintf('%s %s(%s)', class(x), sprintf('%dx', size(x))(1:end - 1), strjoin(items, ' '));
end

% library.txt calls a few of Dynare's functions, and the distributions that it ships for Octave.
dynare_config();
for name = {'snippets.txt', 'library.txt'}
  codes = regexprep(strsplit(strtrim(fileread(name{1})), "\n"), ' => .*', '');
  lines = cellfun(@(code) [code ' => ' describe(value_of(code))], codes, 'UniformOutput', false);
  file = fopen(name{1}, 'w');
  fprintf(file, '%s\n', lines{:});
  fclose(file);
end
