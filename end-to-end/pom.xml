<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.strayd</groupId>
    <artifactId>strayd-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>end-to-end</artifactId>
  <description>Tests that drive the launchers in bin/ as a user does.</description>

  <properties>
    <maven.main.skip>true</maven.main.skip>
  </properties>

  <!-- These are named so that they are built first; the tests use none of strayd's classes. -->
  <dependencies>
    <dependency>
      <groupId>dev.strayd</groupId>
      <artifactId>daemon</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.strayd</groupId>
      <artifactId>client-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.strayd</groupId>
      <artifactId>dist</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <!-- The jars exist only from the package phase on. -->
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
