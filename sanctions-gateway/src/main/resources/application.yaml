spring.application.name: sanctions-gateway
server.port: 8082
management.endpoint.health.group:
  liveness.include: livenessState,relays
  readiness.include: readinessState,kafka,consumer,jms
logging.level.org.apache.activemq: WARN
