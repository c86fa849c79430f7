<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.datafactory</groupId>
    <artifactId>datafactory-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>junit-adapter</artifactId>
  <description>A TestData scope for each JUnit Jupiter test.</description>

  <properties>
    <module.name>dev.datafactory.junit</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.datafactory</groupId>
      <artifactId>datafactory-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.datafactory</groupId>
      <artifactId>datafactory-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
