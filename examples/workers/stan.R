# Any Stan program, as a worker. The first start compiles it, and saves that beside it for the others.
# Run: aee sample --command "Rscript stan.R bumps.stan [DATA.json]" --command-timeout 600
# It needs rstan, and jsonlite for data.

arguments <- commandArgs(trailingOnly = TRUE)
data <- if (length(arguments) > 1) jsonlite::fromJSON(arguments[2]) else list()
if (!dir.exists(rstan::rstan_options("boost_lib"))) {
  invisible(rstan::rstan_options(boost_lib = "/usr/include")) # Debian's rstan uses the system's Boost.
}
model <- rstan::stan_model(arguments[1], auto_write = TRUE)
fit <- suppressMessages(rstan::sampling(model, data = data, chains = 0))

# aee moves Stan's unconstrained coordinates. The program's own parameters are derived from them.
dimension <- rstan::get_num_upars(fit)
constrained <- function(x) rstan::constrain_pars(fit, x)
element_names <- function(name, value) {
  if (is.null(dim(value))) return(name)
  indices <- arrayInd(seq_along(value), dim(value))
  paste(name, apply(indices, 1, paste, collapse = "."), sep = ".")
}
example <- Filter(length, constrained(numeric(dimension)))

writeLines(c(
  "aee version 2",
  paste("aee name", model@model_name),
  sprintf("aee parameter free.%d real", seq_len(dimension)),
  paste("aee derived", unlist(Map(element_names, names(example), example))),
  "aee gradient",
  "aee ready"
))
flush(stdout())

answer <- function(question, x) {
  # Stan rejects a point by an exception.
  zero_on_error <- function(value, count) tryCatch(value, error = function(e) c(-Inf, numeric(count)))
  switch(question,
    density = zero_on_error(rstan::log_prob(fit, x), 0),
    gradient = zero_on_error({
      gradient <- rstan::grad_log_prob(fit, x)
      c(attr(gradient, "log_prob"), gradient)
    }, dimension),
    values = c(x, unlist(constrained(x)))
  )
}

input <- file("stdin", open = "r")
while (length(line <- readLines(input, n = 1)) > 0) {
  words <- strsplit(line, " ", fixed = TRUE)[[1]]
  cat(words[1], sprintf("%.17g", answer(words[2], as.numeric(words[-(1:2)]))), "\n")
  flush(stdout())
}
