# Kafka, two service instances and an analyze worker. docs/operations.md says how to run it.
name: dengraph

x-environment: &environment
  DENGRAPH_BOOTSTRAP_SERVERS: kafka:19092
  DENGRAPH_DATA_DIR: /data
  DENGRAPH_HTTP_HOST: 0.0.0.0
  DENGRAPH_HTTP_PORT: "8080"
  DENGRAPH_HTTP_TOKEN: ${DENGRAPH_HTTP_TOKEN:?put DENGRAPH_HTTP_TOKEN=some-secret into the file .env}
  DENGRAPH_EPSILON: 1/3
  DENGRAPH_ETA: "3"
  DENGRAPH_WINDOW: 7d
  DENGRAPH_STEP: 1s
  DENGRAPH_PARTITIONS: "4"

x-instance: &instance
  build: .
  command: [serve]
  user: "10001"
  mem_limit: 2g
  restart: unless-stopped
  stop_grace_period: 1m
  depends_on:
    kafka:
      condition: service_healthy
  healthcheck:
    test: [CMD-SHELL, 'curl -fsS "http://127.0.0.1:$$DENGRAPH_HTTP_PORT/readyz"']
    interval: 5s
    timeout: 3s
    retries: 12
    start_period: 1m

services:
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LISTENERS: HOST://:9092,NETWORK://:19092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,NETWORK://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,NETWORK:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: NETWORK
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      # One broker has nothing to replicate to.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      # The service may rest for up to ten years before its offsets expire.
      KAFKA_OFFSETS_RETENTION_MINUTES: "5256000"
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 10s
      timeout: 20s
      retries: 12

  stream-1:
    <<: *instance
    environment:
      <<: *environment
      DENGRAPH_ROLE: stream
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["stream-1:/data"]

  stream-2:
    <<: *instance
    environment:
      <<: *environment
      DENGRAPH_ROLE: stream
    ports: ["127.0.0.1:8081:8080"]
    volumes: ["stream-2:/data"]

  analyze:
    <<: *instance
    environment:
      <<: *environment
      DENGRAPH_ROLE: analyze
    volumes: ["analyze:/data"]

volumes:
  kafka:
  stream-1:
  stream-2:
  analyze:
