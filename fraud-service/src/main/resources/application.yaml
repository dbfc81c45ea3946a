spring:
  application:
    name: fraud-service
server:
  port: 8083
