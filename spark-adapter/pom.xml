<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.datafactory</groupId>
    <artifactId>datafactory-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>spark-adapter</artifactId>
  <description>Bulk generation on Spark.</description>

  <properties>
    <module.name>dev.datafactory.spark</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.datafactory</groupId>
      <artifactId>datafactory-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
