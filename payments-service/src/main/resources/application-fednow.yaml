# FedNow keeps at most 5 of a payment's 20 seconds for the receiver. One is left for the way into Kafka and back out.
sluice.payments:
  deadline: 4s
  checks:
    timeout: 1s
    backoff: 50ms
