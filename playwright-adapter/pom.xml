<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.datafactory</groupId>
    <artifactId>datafactory-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>playwright-adapter</artifactId>
  <description>Fluent pages on Playwright.</description>

  <properties>
    <module.name>dev.datafactory.playwright</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.datafactory</groupId>
      <artifactId>datafactory-browser</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.datafactory</groupId>
      <artifactId>datafactory-browser</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.microsoft.playwright</groupId>
      <artifactId>playwright</artifactId>
      <version>${playwright.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
