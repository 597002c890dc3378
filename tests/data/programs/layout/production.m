function [y, dy, d2y] = production(k, share)
scale = 2;
y = scale .* k.^share;
dy = [scale*share*k^(share - 1), y*log(k)];
d2y = [scale*share*(share - 1)*k^(share - 2), scale*k^(share - 1)*(1 + share*log(k)); scale*k^(share - 1)*(1 + share*log(k)), y*log(k)^2];
end
