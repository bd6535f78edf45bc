# Build from the project's root:
#   docker build -f deploy/Dockerfile -t breakline .                      the breakline command
#   docker build -f deploy/Dockerfile -t breakline-job --target job .     Flink with the job's jar

FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B --no-transfer-progress -Dquick -Pdistribution -Dmaven.test.skip=true -pl cli -am package \
    && mkdir /unpacked \
    && tar -xzf cli/target/breakline-*.tar.gz -C /unpacked --strip-components=1

FROM flink:2.2.1-java17 AS job
COPY --from=build /unpacked/cluster/breakline-job.jar /opt/flink/usrlib/breakline-job.jar
COPY --chown=flink:flink deploy/flink/resume.sh /opt/breakline/resume.sh
# A new volume takes its owner from the folder that it is mounted on. The base image's user, flink, cannot make one in /.
USER root
RUN mkdir /state && chown flink:flink /state
USER flink

FROM eclipse-temurin:17-jre AS command
COPY --from=build /unpacked /opt/breakline
RUN useradd --uid 9999 breakline && mkdir /data && chown breakline /data
ENV PATH=/opt/breakline/bin:$PATH
ENV JAVA_OPTS=-XX:MaxRAMPercentage=65
USER 9999
WORKDIR /data
VOLUME /data
ENTRYPOINT ["breakline"]
CMD ["--help"]
