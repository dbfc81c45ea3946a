spring.application.name: payments-service
server.port: 8081
