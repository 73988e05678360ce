# Rscript window.R FILE DAYS STEP LAMBDA: glassoFast's median milliseconds on a moving window, warm and cold.
arguments <- commandArgs(TRUE)
x <- as.matrix(read.csv(arguments[1]))
days <- seq_len(as.integer(arguments[2]))
rho <- as.numeric(arguments[4]) * (1 - diag(ncol(x)))
fit <- glassoFast::glassoFast(cor(x[days, ]), rho)
times <- sapply(1:7, function(move) {
  rows <- days + move * as.integer(arguments[3])
  c(system.time(fit <<- glassoFast::glassoFast(cor(x[rows, ]), rho, start = "warm", w.init = fit$w, wi.init = fit$wi))[[3]],
    system.time(glassoFast::glassoFast(cor(x[rows, ]), rho))[[3]])
})
cat("result", 1000 * apply(times, 1, median), "\n")
