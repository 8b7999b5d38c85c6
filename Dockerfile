FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B --no-transfer-progress -Dquick -Dmaven.test.skip -pl stream-app -am package \
 && mkdir /opt/dengraph \
 && tar -xzf stream-app/target/dengraph-*.tar.gz -C /opt/dengraph --strip-components 1

FROM eclipse-temurin:17-jre
# curl is for the health check.
RUN apt-get update \
 && apt-get install -y --no-install-recommends curl \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --uid 10001 --home-dir /data --create-home dengraph
COPY --from=build /opt/dengraph /opt/dengraph
ENV PATH=/opt/dengraph/bin:$PATH DENGRAPH_DATA_DIR=/data
USER 10001
WORKDIR /data
EXPOSE 8080
ENTRYPOINT ["dengraph"]
CMD ["serve"]
