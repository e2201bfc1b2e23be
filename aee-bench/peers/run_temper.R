# Runs mcmc::temper: parallel tempering on five levels up to T = 60, with steps that grow as the root of T.
# Usage: Rscript run_temper.R kzw20|needle EVALUATIONS SEED
arguments <- commandArgs(trailingOnly = TRUE)
here <- dirname(gsub("~+~", " ", sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)), fixed = TRUE))
set.seed(as.integer(arguments[3]))

levels <- 5
temperatures <- 60^((seq_len(levels) - 1) / (levels - 1))
batches <- 100
warm_up <- 10

if (arguments[1] == "kzw20") {
  means <- read.csv(file.path(here, "kzw20-means.csv"), header = FALSE)
  first <- means[[1]]
  second <- means[[2]]
  # A state is the level's number followed by the point.
  log_density <- function(state) {
    terms <- -((state[2] - first)^2 + (state[3] - second)^2) / 0.02
    top <- max(terms)
    (top + log(sum(exp(terms - top)))) / temperatures[state[1]]
  }
  start <- matrix(runif(2 * levels), levels)
  step <- 0.25
} else {
  log_weights <- log(c(0.3 / 0.5^10, 0.7))
  log_density <- function(state) {
    x <- state[-1]
    terms <- log_weights - c(2 * sum((x + 3)^2), sum((x - 3)^2) / 2)
    top <- max(terms)
    (top + log(sum(exp(terms - top)))) / temperatures[state[1]]
  }
  start <- matrix(-3, levels, 10)
  step <- 0.5
}

# Half of temper's iterations are steps, which cost one evaluation, and half are swaps, which cost two.
iterations <- as.numeric(arguments[2]) / 1.5
run <- mcmc::temper(
  log_density, start,
  neighbors = abs(outer(seq_len(levels), seq_len(levels), "-")) == 1,
  nbatch = batches, blen = max(1, iterations %/% (batches * levels)), nspac = levels,
  scale = as.list(step * sqrt(temperatures)), parallel = TRUE,
  outfun = function(state) c(state[1, 1], sum(state[1, ]) < 0)
)
estimates <- colMeans(run$batch[-seq_len(warm_up), ])
cat(sprintf("%s=%.10g\n", c("x.1", "weight"), estimates), sep = "")
