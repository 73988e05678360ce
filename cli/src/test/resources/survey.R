# Writes survey.sav: the tests' table of ten rows, and two more that hold codes which the file declares missing.
library(haven)
write_sav(data.frame(
  a = labelled_spss(c(1.5, 2.5, 0.5, 4.5, 3.5, 2.25, 1.75, 5.5, 3.25, 4.25, -99, 1), c(refused = -99), na_values = -99),
  a_longer_name = labelled_spss(c(20.25, 21.5, 18.75, 25.5, 22.25, 23.5, 19.5, 24.25, 20.5, 26.75, 20, 98), na_range = c(97, 99)),
  comment = c(strrep("long ", 70), "", paste("person", 3:12)),
  c = c(-3, -1, -2, 2, 0, -4, 1, 3, -1, -2, 0, 0),
  visit = as.Date("2024-01-01") + (1:12)^2
), "survey.sav")
