# Rscript peers.R TASK FOLDER P SECONDS LAMBDA...: times or checks a solver on the correlation matrix in FOLDER/s.bin.
# Prints "result SECONDS VIOLATION" each time that it knows more, so that a run which is cut off still tells something.
arguments <- commandArgs(TRUE)
task <- arguments[1]; folder <- arguments[2]; p <- as.integer(arguments[3]); budget <- as.numeric(arguments[4])
lambdas <- as.numeric(arguments[-(1:4)])
target <- 1e-4
S <- matrix(readBin(file.path(folder, "s.bin"), "double", p * p, endian = "big"), p)
off <- 1 - diag(p)

violation <- function(method, M, lambda) {
  if (method == "gl") {
    M <- (M + t(M)) / 2
    factor <- tryCatch(chol(M), error = function(e) NULL)
    if (is.null(factor)) return(Inf)
    G <- chol2inv(factor) - S
  } else {
    G <- (S - S %*% M) * off
  }
  limit <- lambda * off * if (method == "spr") sqrt(2) else 1
  size <- if (method == "spr") sqrt(M^2 + t(M)^2) else abs(M)
  miss <- G - limit * M / pmax(size, 1e-300)
  miss <- if (method == "spr") sqrt(miss^2 + t(miss)^2) else abs(miss)
  max(miss - limit * (size == 0))
}
worst <- function(method, solutions) max(mapply(function(M, lambda) violation(method, M, lambda), solutions, lambdas))
report <- function(seconds, reached) { cat("result", seconds, reached, "\n"); flush(stdout()) }
timed <- function(run) { start <- Sys.time(); value <- run(); list(value = value, seconds = as.numeric(Sys.time() - start, units = "secs")) }

fastest <- function(run, first, reached) {
  best <- spent <- first
  while (spent < budget) { seconds <- timed(run)$seconds; best <- min(best, seconds); spent <- spent + seconds }
  report(best, reached)
}

# Tightens the peer's own threshold by steps of half a decade, and times the loosest one that reaches the target.
race <- function(solve) {
  exponent <- -2
  repeat {
    attempt <- timed(function() solve(10^exponent))
    reached <- worst("gl", attempt$value)
    report(attempt$seconds, reached)
    if (reached <= target || exponent <= -9) break
    # A miss by over a hundredfold is not made up in one step.
    exponent <- exponent - if (reached > 100 * target) 1 else 0.5
  }
  fastest(function() solve(10^exponent), attempt$seconds, reached)
}

if (startsWith(task, "check-")) {
  solutions <- lapply(seq_along(lambdas), function(at) {
    file <- file.path(folder, paste0("solution-", at, ".bin"))
    entries <- matrix(readBin(file, "double", file.size(file) / 8, endian = "big"), ncol = 3, byrow = TRUE)
    M <- matrix(0, p, p); M[entries[, 1:2, drop = FALSE] + 1] <- entries[, 3]; M
  })
  report(0, worst(sub("check-", "", task), solutions))
} else if (!requireNamespace(sub("-.*", "", task), quietly = TRUE)) {
  quit(status = 4)
} else if (task == "glassoFast") {
  penalties <- lapply(lambdas, function(lambda) lambda * off)
  race(function(threshold) {
    fit <- NULL
    lapply(penalties, function(L) {
      fit <<- if (is.null(fit)) glassoFast::glassoFast(S, L, thr = threshold)
              else glassoFast::glassoFast(S, L, thr = threshold, start = "warm", w.init = fit$w, wi.init = fit$wi)
      fit$wi
    })
  })
} else if (task == "glasso") {
  race(function(threshold) list(glasso::glasso(S, lambdas, thr = threshold, penalize.diagonal = FALSE)$wi))
} else if (task == "huge") {
  # huge has no threshold to set. Its compiled routine is timed alone, without the R code around it.
  reached <- violation("pr", as.matrix(huge::huge.mb(S, lambdas, verbose = FALSE)$beta[[1]]), lambdas)
  compiled <- function() .Call("_huge_SPMBgraph", S, lambdas, 1L, p, p, PACKAGE = "huge")
  fastest(compiled, timed(compiled)$seconds, reached)
}
