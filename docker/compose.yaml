# A lab in containers: WEAROUT_SQL_PASSWORD=... docker compose -f docker/compose.yaml up --build
name: wearout

x-wearout: &wearout
  build: {context: .., dockerfile: docker/Dockerfile, target: wearout}
  restart: on-failure
  environment:
    WEAROUT_BOOTSTRAP_SERVER: kafka:9092
    WEAROUT_REGISTRY: http://registry:8081
  depends_on:
    registry: {condition: service_healthy}

services:
  kafka:
    image: apache/kafka:4.1.0
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "localhost:9092"]
      interval: 10s
      retries: 12

  registry:
    image: confluentinc/cp-schema-registry:7.9.0
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:9092
    depends_on:
      kafka: {condition: service_healthy}
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/localhost/8081"]
      interval: 5s
      retries: 24

  postgres:
    image: postgres:17
    environment:
      POSTGRES_DB: lab
      POSTGRES_USER: wearout
      POSTGRES_PASSWORD: ${WEAROUT_SQL_PASSWORD:?choose a password for the database}
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["postgres:/var/lib/postgresql/data"]

  connect:
    build: {context: .., dockerfile: docker/Dockerfile, target: connect}
    restart: on-failure
    environment:
      WEAROUT_SQL_PASSWORD: ${WEAROUT_SQL_PASSWORD:?choose a password for the database}
    depends_on: [postgres, processors]

  processors:
    <<: *wearout
    command: [up, --only, "measure,lifetime,prognosis"]
    deploy: {replicas: 2}

  dashboard:
    <<: *wearout
    command: [up, --only, dashboard, --data, wearout-data, --listen, 0.0.0.0, --advertise, localhost]
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["dashboard:/work"]

  bench-120k:
    <<: *wearout
    command: [simulate, /benches/120k, --real-time]
    volumes: ["./benches:/benches:ro"]

  bench-140k:
    <<: *wearout
    command: [simulate, /benches/140k, --real-time]
    volumes: ["./benches:/benches:ro"]

volumes: {kafka: {}, postgres: {}, dashboard: {}}
