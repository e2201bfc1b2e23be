# Stan's NUTS, with its defaults, on the centred radon model with varying intercepts.
# Usage: Rscript radon.R RADON_JAVA SEEDS DRAWS. Prints for each seed the least bulk ESS for each gradient after the warm-up.
arguments <- commandArgs(trailingOnly = TRUE)
source_text <- paste(readLines(arguments[1]), collapse = " ")
constant <- function(name) {
  text <- regmatches(source_text, regexec(paste0("\\b", name, " = \\{?([^;}]*)"), source_text))[[1]][2]
  as.numeric(strsplit(text, ",")[[1]])
}
data <- sapply(c("J", "N0", "N1", "M0", "M1", "WITHIN"), constant, simplify = FALSE)

if (!dir.exists(rstan::rstan_options("boost_lib"))) {
  invisible(rstan::rstan_options(boost_lib = "/usr/include")) # Debian's rstan uses the system's Boost.
}
model <- rstan::stan_model(model_code = "
data { int J; vector[J] N0; vector[J] N1; vector[J] M0; vector[J] M1; real WITHIN; }
parameters { real<lower=0> sigma_y; real<lower=0> sigma_alpha; real mu_alpha; real mu_beta; vector[J] alpha; }
model {
  real squares = WITHIN + dot_product(N0, square(M0 - alpha)) + dot_product(N1, square(M1 - alpha - mu_beta));
  sigma_y ~ normal(0, 1);
  sigma_alpha ~ normal(0, 1);
  mu_alpha ~ normal(0, 10);
  mu_beta ~ normal(0, 10);
  alpha ~ normal(mu_alpha, sigma_alpha);
  target += -sum(N0 + N1) * log(sigma_y) - squares / (2 * square(sigma_y));
}")

draws <- as.integer(arguments[3])
for (seed in seq_len(as.integer(arguments[2]))) {
  fit <- rstan::sampling(model, data, chains = 4, warmup = 1000, iter = 1000 + draws, seed = seed, refresh = 0)
  chains <- rstan::extract(fit, pars = "lp__", include = FALSE, permuted = FALSE)
  cat(min(apply(chains, 3, posterior::ess_bulk)) / sum(rstan::get_num_leapfrog_per_iteration(fit)), "\n")
}
