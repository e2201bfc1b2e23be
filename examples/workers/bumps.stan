// With target +=, and not ~, Stan keeps the constants, and so the log evidence is right: here 0.
parameters {
  real mu;
  real<lower=0> sigma;
}
model {
  target += log_mix(0.3, normal_lpdf(mu | -4, sigma), normal_lpdf(mu | 4, sigma));
  target += gamma_lpdf(sigma | 8, 10);
}
