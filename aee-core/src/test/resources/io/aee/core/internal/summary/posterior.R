# Prints posterior's diagnostics as CSV. Each input line is a name, a number of chains, and the chains end to end.
cat("case,rhat,ess_bulk,ess_tail,ess_mean,q05,q50,q95\n")
for (words in strsplit(readLines(commandArgs(TRUE)[1]), " ")) {
  x <- matrix(as.numeric(words[-(1:2)]), ncol = as.integer(words[2]))
  figures <- c(
    posterior::rhat(x), posterior::ess_bulk(x), posterior::ess_tail(x), posterior::ess_mean(x),
    if (anyNA(x)) rep(NA, 3) else quantile(x, c(0.05, 0.5, 0.95))
  )
  figures[is.na(figures)] <- NaN
  # Where no chain moves, R-hat divides by a variance of 0, of which R's rounding may leave a trace.
  if (isTRUE(figures[1] > 1e12)) figures[1] <- Inf
  cat(words[1], sprintf("%.14g", figures), sep = ",")
  cat("\n")
}
