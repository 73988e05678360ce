# Rscript process.R FILE LAMBDA [huge]: what an R user would run in place of "ggm fit".
arguments <- commandArgs(TRUE)
x <- read.csv(arguments[1])
x <- as.matrix(x[vapply(x, is.numeric, TRUE)])
lambda <- as.numeric(arguments[2])
fit <- if (length(arguments) > 2) {
  huge::huge(x, lambda = lambda, method = "mb", verbose = FALSE)
} else {
  glassoFast::glassoFast(cor(x), lambda * (1 - diag(ncol(x))))
}
