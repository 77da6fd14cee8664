# Build from the project's root: docker build -f docker/Dockerfile --target wearout .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip -pl app -am package \
    && mkdir /unpacked && cd /unpacked \
    && jar xf /source/app/target/wearout.zip \
    && chmod +x wearout/bin/wearout \
    && mkdir plugins && cd plugins \
    && jar xf /source/sink-connectors/target/wearout-connectors.zip

# Apache Kafka's own Connect worker, with Wearout's plugins.
FROM apache/kafka:4.1.0 AS connect
COPY --from=build /unpacked/plugins /opt/plugins
COPY docker/connect-worker.properties docker/sql-sink.properties /opt/wearout/
CMD ["/opt/kafka/bin/connect-standalone.sh", "/opt/wearout/connect-worker.properties", "/opt/wearout/sql-sink.properties"]

FROM eclipse-temurin:17-jre AS wearout
COPY --from=build /unpacked/wearout /opt/wearout
RUN useradd --system wearout && install -d -o wearout /work
ENV PATH="/opt/wearout/bin:${PATH}"
USER wearout
WORKDIR /work
ENTRYPOINT ["wearout"]
