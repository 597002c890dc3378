function row = draw_and_square(draw, M_, options_, oo_, estim_params_, bayestopt_, dataset_, dataset_info)
row = {draw(1), M_.params(1)^2};
end
