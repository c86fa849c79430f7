<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.datafactory</groupId>
    <artifactId>datafactory-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>testng-adapter</artifactId>
  <description>A TestData scope for each TestNG test.</description>

  <properties>
    <module.name>dev.datafactory.testng</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.datafactory</groupId>
      <artifactId>datafactory-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
