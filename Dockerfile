FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /build
COPY pom.xml pom.xml
COPY .mvn .mvn
COPY mechanisms mechanisms
COPY scenarios scenarios
COPY src/jar src/jar
COPY src/main src/main
RUN mvn -B -q -Dquick -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
WORKDIR /stoa
COPY --from=build /build/target/stoa.jar stoa.jar
RUN install -d -o 10001 -g 10001 -m 700 stoa-data
USER 10001:10001
VOLUME /stoa/stoa-data
EXPOSE 8080
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-jar", "stoa.jar"]
CMD ["serve", "--host", "0.0.0.0"]
