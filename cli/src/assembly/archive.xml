<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>${project.basedir}/src/assembly/breakline</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
      <lineEnding>unix</lineEnding>
    </file>
    <file>
      <source>${project.basedir}/../config/jvm.options</source>
      <outputDirectory>conf</outputDirectory>
    </file>
    <file>
      <source>${project.basedir}/../config/java.sh</source>
      <outputDirectory>conf</outputDirectory>
      <lineEnding>unix</lineEnding>
    </file>
    <!-- Its manifest finds the libraries in lib, beside it. -->
    <file>
      <source>${project.build.directory}/breakline.jar</source>
    </file>
    <file>
      <source>${project.basedir}/../flink-job/target/breakline-job.jar</source>
      <outputDirectory>cluster</outputDirectory>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory/>
      <includes>
        <include>CONTRIBUTING.md</include>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>deploy/**</include>
        <include>docs/**</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}/../schemas/src/main/avro</directory>
      <outputDirectory>schemas</outputDirectory>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
    </dependencySet>
  </dependencySets>
</assembly>
