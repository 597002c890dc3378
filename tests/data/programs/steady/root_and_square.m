function [n, square] = root_and_square(a)
n = cubic_root(a);
square = n^2;
end
