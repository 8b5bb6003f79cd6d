# Build from the project's root: docker build --file docker/Dockerfile --tag gridstep .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn --batch-mode --no-transfer-progress package -Dmaven.test.skip

FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 --create-home gridstep && install -d -o gridstep -m 700 /data
COPY --from=build /source/target/quarkus-app /opt/gridstep
USER 10001
WORKDIR /data
ENV GRIDSTEP_HOST=0.0.0.0 GRIDSTEP_DATA=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["java", "-Xmx1g", "-jar", "/opt/gridstep/quarkus-run.jar"]
