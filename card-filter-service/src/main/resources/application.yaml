spring.application.name: card-filter-service
server.port: 8084
