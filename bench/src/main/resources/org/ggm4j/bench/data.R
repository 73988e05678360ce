# Rscript data.R NAME FILE: writes a data set that an installed R package holds.
arguments <- commandArgs(TRUE)
x <- switch(arguments[1],
  stocks = { data(stockdata, package = "huge"); diff(log(stockdata$data)) },
  genes = { data(geneExpression, package = "BDgraph"); geneExpression },
  riboflavin = { data(riboflavin, package = "hdi"); unclass(riboflavin$x) })
write.csv(x, arguments[2], row.names = FALSE)
