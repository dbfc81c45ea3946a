spring.application.name: vessel-service
server.port: 8085
sluice.vessels.topics:
  input: ${KAFKA_INPUT_TOPIC:ais-raw-data}
  positions: ${KAFKA_POSITIONS_TOPIC:vessel-positions}
  alerts: ${KAFKA_ALERTS_TOPIC:vessel-alerts}
