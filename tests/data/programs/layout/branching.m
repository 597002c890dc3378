function y = branching(x)
y = x;
if x < 0
    y = 0;
end
end
