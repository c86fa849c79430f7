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
    <dependency>
      <groupId>org.testng</groupId>
      <artifactId>testng</artifactId>
      <version>${testng.version}</version>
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
    <dependency>
      <!-- How Surefire runs TestNG, so the tests see what Surefire sees. -->
      <groupId>org.junit.support</groupId>
      <artifactId>testng-engine</artifactId>
      <version>1.1.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
