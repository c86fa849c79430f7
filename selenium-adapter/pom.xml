<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.datafactory</groupId>
    <artifactId>datafactory-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>selenium-adapter</artifactId>
  <description>Fluent pages on Selenium.</description>

  <properties>
    <module.name>dev.datafactory.selenium</module.name>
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
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>${selenium.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
