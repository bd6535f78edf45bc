# R's seasonal series for SeasonalForecasts, with the errors of auto.arima, which is told the period. Each is cut one,
# two and three years before its end, and the next year is forecast. Needs the forecast package.
# A line is: name, period, auto.arima's RMSE, the values fitted and then that year's.
suppressMessages(library(forecast))
series <- list(AirPassengers = AirPassengers, austres = austres, co2 = co2, fdeaths = fdeaths,
               JohnsonJohnson = JohnsonJohnson, mdeaths = mdeaths, nottem = nottem, UKDriverDeaths = UKDriverDeaths,
               UKgas = UKgas, USAccDeaths = USAccDeaths, gas = gas, wineind = wineind, woolyrnq = woolyrnq)

for (name in names(series)) {
  period <- frequency(series[[name]])
  for (years in 0:2) {
    values <- head(as.numeric(series[[name]]), length(series[[name]]) - years * period)
    model <- auto.arima(ts(head(values, -period), frequency = period))
    error <- sqrt(mean((forecast(model, h = period)$mean - tail(values, period))^2))
    cat(name, period, error, values, sep = ",")
    cat("\n")
  }
}
