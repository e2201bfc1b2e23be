# Two normal bumps, as a worker. Run: aee sample --command "Rscript model.R"

# 30% of the mass at (-4, -4) and 70% at (4, 4).
log_density <- function(x) {
  left <- log(0.3) + sum(dnorm(x, -4, log = TRUE))
  right <- log(0.7) + sum(dnorm(x, 4, log = TRUE))
  max(left, right) + log1p(exp(-abs(left - right)))
}

input <- file("stdin", open = "r")
cat("aee 2 x y\n") # The dimension and, if you like, the names.
flush(stdout())
while (length(line <- readLines(input, n = 1)) > 0) {
  words <- strsplit(line, " ", fixed = TRUE)[[1]]
  cat(sprintf("%s %.17g\n", words[1], log_density(as.numeric(words[-1]))))
  flush(stdout())
}
