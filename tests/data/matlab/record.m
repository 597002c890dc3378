% Brings the right sides of snippets.txt up to date: octave-cli record.m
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

codes = regexprep(strsplit(strtrim(fileread('snippets.txt')), "\n"), ' => .*', '');
lines = cellfun(@(code) [code ' => ' describe(value_of(code))], codes, 'UniformOutput', false);
file = fopen('snippets.txt', 'w');
fprintf(file, '%s\n', lines{:});
fclose(file);
