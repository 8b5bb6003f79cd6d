<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>gridstep</groupId>
  <artifactId>gridstep</artifactId>
  <version>1.0.0</version>
  <name>Gridstep</name>
  <description>Finds a power grid's best topology, and a safe sequence of switching batches to it.</description>

  <licenses>
    <license><name>Apache-2.0</name></license>
  </licenses>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <powsybl.version>6.8.1</powsybl.version>
    <quarkus.version>3.33.2</quarkus.version>
    <vaadin.version>24.9.14</vaadin.version>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.quarkus</groupId><artifactId>quarkus-bom</artifactId><version>${quarkus.version}</version>
        <type>pom</type><scope>import</scope>
      </dependency>
      <dependency>
        <groupId>com.vaadin</groupId><artifactId>vaadin-bom</artifactId><version>${vaadin.version}</version>
        <type>pom</type><scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <!-- The engine -->
    <dependency><groupId>org.jspecify</groupId><artifactId>jspecify</artifactId><version>1.0.0</version></dependency>
    <dependency><groupId>org.ejml</groupId><artifactId>ejml-dsparse</artifactId><version>0.46.1</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-csv</artifactId><version>1.14.1</version></dependency>
    <dependency><groupId>org.apache.commons</groupId><artifactId>commons-text</artifactId><version>1.15.0</version></dependency>
    <dependency><groupId>commons-codec</groupId><artifactId>commons-codec</artifactId></dependency>
    <dependency><groupId>us.hebi.matlab.mat</groupId><artifactId>mfl-core</artifactId><version>0.5.15</version></dependency>
    <dependency><groupId>com.github.albfernandez</groupId><artifactId>juniversalchardet</artifactId><version>2.5.0</version></dependency>
    <dependency><groupId>com.google.ortools</groupId><artifactId>ortools-java</artifactId><version>9.15.6755</version></dependency>
    <dependency>
      <!-- Proprietary, so it is compiled against but never packaged. -->
      <groupId>com.gurobi</groupId><artifactId>gurobi</artifactId><version>12.0.3</version><scope>provided</scope>
    </dependency>
    <dependency><groupId>info.picocli</groupId><artifactId>picocli</artifactId><version>4.7.7</version></dependency>

    <!-- Other formats. PowSyBl 7 needs Java 21. -->
    <dependency><groupId>com.powsybl</groupId><artifactId>powsybl-iidm-impl</artifactId><version>${powsybl.version}</version></dependency>
    <dependency><groupId>com.powsybl</groupId><artifactId>powsybl-iidm-serde</artifactId><version>${powsybl.version}</version></dependency>
    <dependency><groupId>com.powsybl</groupId><artifactId>powsybl-psse-converter</artifactId><version>${powsybl.version}</version></dependency>
    <dependency>
      <groupId>com.powsybl</groupId><artifactId>powsybl-ucte-converter</artifactId><version>${powsybl.version}</version>
      <exclusions>
        <exclusion><groupId>org.apache.poi</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>com.google.auto.service</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>com.powsybl</groupId><artifactId>powsybl-ieee-cdf-converter</artifactId><version>${powsybl.version}</version></dependency>
    <dependency>
      <groupId>com.powsybl</groupId><artifactId>powsybl-cgmes-conversion</artifactId><version>${powsybl.version}</version>
      <exclusions>
        <exclusion><groupId>org.apache.servicemix.bundles</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>com.powsybl</groupId><artifactId>powsybl-triple-store-impl-rdf4j</artifactId><version>${powsybl.version}</version></dependency>
    <dependency><groupId>com.powsybl</groupId><artifactId>powsybl-single-line-diagram-core</artifactId><version>4.9.0</version></dependency>

    <!-- The service -->
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-rest-jackson</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-hibernate-orm-panache</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-flyway</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-jdbc-h2</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-jdbc-postgresql</artifactId></dependency>
    <dependency><groupId>org.flywaydb</groupId><artifactId>flyway-database-postgresql</artifactId></dependency>
    <dependency>
      <!-- PostgreSQL's driver carries these annotations, and the compiler warns if it cannot read them. -->
      <groupId>org.checkerframework</groupId><artifactId>checker-qual</artifactId><version>3.52.1</version><scope>provided</scope>
    </dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-security</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-elytron-security-common</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-caffeine</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-micrometer-registry-prometheus</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-smallrye-openapi</artifactId></dependency>
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-smallrye-health</artifactId></dependency>
    <dependency><groupId>com.github.kagkarlsson</groupId><artifactId>db-scheduler</artifactId><version>16.7.1</version></dependency>
    <dependency><groupId>com.nimbusds</groupId><artifactId>oauth2-oidc-sdk</artifactId><version>11.30.1</version></dependency>

    <!-- The pages -->
    <dependency>
      <groupId>com.vaadin</groupId><artifactId>vaadin-quarkus-extension</artifactId><version>24.9.13</version>
      <exclusions>
        <exclusion><groupId>com.vaadin</groupId><artifactId>vaadin-dev</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency><groupId>org.webjars.npm</groupId><artifactId>cytoscape</artifactId><version>3.33.1</version></dependency>
    <dependency><groupId>org.webjars.npm</groupId><artifactId>cytoscape-fcose</artifactId><version>2.2.0</version></dependency>
    <dependency><groupId>org.webjars.npm</groupId><artifactId>uplot</artifactId><version>1.6.30</version></dependency>

    <!-- Tests -->
    <dependency><groupId>io.quarkus</groupId><artifactId>quarkus-junit</artifactId><scope>test</scope></dependency>
    <dependency><groupId>io.rest-assured</groupId><artifactId>rest-assured</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.awaitility</groupId><artifactId>awaitility</artifactId><scope>test</scope></dependency>
    <dependency><groupId>org.assertj</groupId><artifactId>assertj-core</artifactId><version>3.27.7</version><scope>test</scope></dependency>
    <dependency><groupId>com.tngtech.archunit</groupId><artifactId>archunit</artifactId><version>1.5.0</version><scope>test</scope></dependency>
    <dependency><groupId>com.microsoft.playwright</groupId><artifactId>playwright</artifactId><version>1.64.0</version><scope>test</scope></dependency>
    <dependency><groupId>com.deque.html.axe-core</groupId><artifactId>playwright</artifactId><version>4.10.2</version><scope>test</scope></dependency>
    <!-- The benchmark's peer for AC power flow -->
    <dependency><groupId>com.powsybl</groupId><artifactId>powsybl-open-loadflow</artifactId><version>1.16.0</version><scope>test</scope></dependency>
  </dependencies>

  <build>
    <finalName>gridstep</finalName>
    <resources>
      <resource><directory>src/main/resources</directory></resource>
      <resource><directory>frontend</directory><targetPath>META-INF/resources/frontend</targetPath></resource>
      <resource><directory>docs</directory><targetPath>META-INF/resources/docs</targetPath></resource>
      <resource><directory>cases</directory><targetPath>cases</targetPath></resource>
      <resource>
        <directory>src/dist</directory><includes><include>gridstep.version</include></includes><filtering>true</filtering>
      </resource>
    </resources>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version>
        <configuration><parameters>true</parameters></configuration>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version>
        <configuration>
          <systemPropertyVariables>
            <java.util.logging.manager>org.jboss.logmanager.LogManager</java.util.logging.manager>
          </systemPropertyVariables>
          <environmentVariables>
            <PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD>1</PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD>
          </environmentVariables>
        </configuration>
      </plugin>
      <plugin>
        <!-- Classes named *IT start the packaged application as a process, so they run after it is built. -->
        <artifactId>maven-failsafe-plugin</artifactId><version>3.5.4</version>
        <configuration>
          <forkCount>2</forkCount>
          <classesDirectory>${project.build.outputDirectory}</classesDirectory>
          <argLine>-XX:TieredStopAtLevel=1 -Djava.util.logging.manager=org.jboss.logmanager.LogManager</argLine>
        </configuration>
        <executions>
          <execution><goals><goal>integration-test</goal><goal>verify</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <!-- build-frontend alone keeps Vaadin on its precompiled bundle, so that building needs no Node. -->
        <groupId>com.vaadin</groupId><artifactId>vaadin-maven-plugin</artifactId><version>${vaadin.version}</version>
        <configuration>
          <frontendDirectory>${project.build.directory}/vaadin-frontend</frontendDirectory>
        </configuration>
        <executions>
          <execution><phase>compile</phase><goals><goal>build-frontend</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>io.quarkus</groupId><artifactId>quarkus-maven-plugin</artifactId><version>${quarkus.version}</version>
        <executions>
          <execution><goals><goal>build</goal></goals></execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId><artifactId>spotless-maven-plugin</artifactId><version>3.11.0</version>
        <configuration>
          <java><palantirJavaFormat><version>2.90.0</version></palantirJavaFormat></java>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId><version>3.6.0</version>
        <configuration>
          <configLocation>.ci/checkstyle.xml</configLocation>
          <includeTestSourceDirectory>true</includeTestSourceDirectory>
          <includeResources>false</includeResources>
          <includeTestResources>false</includeTestResources>
        </configuration>
        <dependencies>
          <dependency><groupId>com.puppycrawl.tools</groupId><artifactId>checkstyle</artifactId><version>12.3.1</version></dependency>
        </dependencies>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Error Prone and NullAway on the source. They triple the time to compile, so a plain build leaves them out. -->
      <id>typecheck</id>
      <build>
        <directory>${project.basedir}/target/typecheck</directory>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <failOnWarning>true</failOnWarning>
              <compilerArgs>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
                <arg>-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=gridstep -XepOpt:NullAway:ExternalInitAnnotations=jakarta.persistence.Entity,picocli.CommandLine.Command -Xep:ArrayRecordComponent:OFF -Xep:MissingSummary:OFF</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path><groupId>com.google.errorprone</groupId><artifactId>error_prone_core</artifactId><version>2.42.0</version></path>
                <path><groupId>com.uber.nullaway</groupId><artifactId>nullaway</artifactId><version>0.14.4</version></path>
              </annotationProcessorPaths>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>archive</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId><artifactId>license-maven-plugin</artifactId><version>2.4.0</version>
            <configuration>
              <outputDirectory>${project.build.directory}</outputDirectory>
              <excludedScopes>test,provided</excludedScopes>
            </configuration>
            <executions>
              <execution><phase>prepare-package</phase><goals><goal>add-third-party</goal></goals></execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-assembly-plugin</artifactId><version>3.7.1</version>
            <configuration>
              <descriptors><descriptor>src/dist/archive.xml</descriptor></descriptors>
              <finalName>gridstep-${project.version}</finalName>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
            </configuration>
            <executions>
              <execution><phase>package</phase><goals><goal>single</goal></goals></execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
