@echo off
rem Starts Seldom. JAVA_HOME chooses the Java, and SELDOM_OPTS adds options for it, such as -Xmx8g.
rem Delayed expansion would take each exclamation mark out of the arguments.
setlocal EnableExtensions DisableDelayedExpansion
for %%F in ("%~dp0..") do set "seldom_home=%%~fF"

for %%F in (java.exe) do set "java=%%~$PATH:F"
if not defined java set "java=not on the path"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%java%" (
  echo seldom: there is no Java. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 1
)

rem The user's options, without their quotes so that they can be searched.
set "given=options"
if defined SELDOM_OPTS set "given=%given% %SELDOM_OPTS:"=%"
if defined JAVA_TOOL_OPTIONS set "given=%given% %JAVA_TOOL_OPTIONS:"=%"
if defined JDK_JAVA_OPTIONS set "given=%given% %JDK_JAVA_OPTIONS:"=%"
if defined _JAVA_OPTIONS set "given=%given% %_JAVA_OPTIONS:"=%"

rem The JVM refuses two collectors, and a file of options may name one too.
set "rest=%given:UseSerialGC=%"
set "rest=%rest:UseParallelGC=%"
set "rest=%rest:UseG1GC=%"
set "rest=%rest:UseZGC=%"
set "rest=%rest:UseShenandoahGC=%"
set "rest=%rest:UseEpsilonGC=%"
set "rest=%rest:VMOptionsFile=%"
set "rest=%rest:XX:Flags=%"
set "rest=%rest: @=%"
set options="@%seldom_home%\lib\java-options"
if "%rest%"=="%given%" set options=%options% -XX:+UseParallelGC
set "rest=%given:MaxRAMPercentage=%"
if "%rest%"=="%given%" set options=%options% -XX:MaxRAMPercentage=75
set "jars=%seldom_home%\lib\*"

rem Only a run with --spark has Spark on its class path.
set arguments=seldom %*
set "arguments=%arguments:"=%"
set "rest=%arguments: --spark=%"
if "%rest%"=="%arguments%" goto start
set "spark_jars=%seldom_home%\spark\jars"
if defined SPARK_HOME set "spark_jars=%SPARK_HOME:"=%\jars"
if not exist "%spark_jars%\spark-core_2.13-*.jar" (
  echo seldom: there is no Spark for Scala 2.13. Set SPARK_HOME to a Spark 4, or unset it and run in Seldom's folder: mvn -f spark\pom.xml 1>&2
  exit /b 2
)
set "jars=%jars%;%seldom_home%\spark\*;%spark_jars%\*"
set options=%options% "@%seldom_home%\spark\java-options" "-Dlog4j2.configurationFile=%seldom_home%\spark\log4j2.properties"

:start
"%java%" %options% %SELDOM_OPTS% -cp "%jars%" dev.seldom.cli.Main %*
exit /b %ERRORLEVEL%
