# A backtest: ./sluice run fraud examples/fraud/transactions.csv --rules examples/fraud/rules.yaml --label is_fraud
- id: large-amount
  above: 5000
  severity: HIGH
  score: 0.85

- id: card-testing
  description: Many merchants in a short time
  aggregate: DISTINCT
  field: merchantId
  window: 10m
  above: 3
  severity: HIGH
  score: 0.8

- id: daily-spend
  aggregate: SUM
  window: 24h
  above: 8000
  currency: USD
  severity: CRITICAL
  score: 0.9

- id: shared-device
  description: One device, several cardholders
  groupBy: [device]
  aggregate: DISTINCT
  field: userId
  window: 1h
  above: 2
  cooldown: 1h
  severity: MEDIUM
  score: 0.7
