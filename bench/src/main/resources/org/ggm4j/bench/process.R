# Rscript process.R FILE LAMBDA: what an R user would run in place of "ggm fit".
arguments <- commandArgs(TRUE)
S <- cor(read.csv(arguments[1]))
fit <- glassoFast::glassoFast(S, as.numeric(arguments[2]) * (1 - diag(ncol(S))))
