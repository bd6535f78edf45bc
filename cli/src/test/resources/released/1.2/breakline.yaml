bar: 10s
lateness: 1s
false-alarm-every: 2000
kinds: [JUMP, SPIKE, LEVEL, DRIFT, VOLATILITY]
forecast-every: 10
horizon: 10
moves-every: 1d
trend-bars: 40
measure: auto
group:
  pair: [SIM.GOLD, SIM.OIL]
market:
  STOCKS: [SIM.AIRLINE, SIM.BANK, SIM.CHIPS, "SIM.RE*"]
spread:
  GAP: [SIM.INDEX, SIM.GOLD, 2]
ratio:
  GOLD-IN-OIL: [SIM.GOLD, SIM.OIL]
symbols:
  SIM.AIRLINE: {model: arma, residuals: lomax, move-percent: 2}
  SIM.BANK: {model: ssa, min-percent: 0.1}
  SIM.CHIPS: {model: spars, min-size: 0.5, measure: difference}
  SIM.FX: {bar-zone: America/New_York, session: "17:00-17:00"}
  "SIM.C???": {model: glm, refit-every: 200}
