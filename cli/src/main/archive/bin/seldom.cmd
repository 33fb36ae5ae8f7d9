@echo off
rem Starts Seldom. JAVA_HOME chooses the Java, and SELDOM_OPTS adds options for it, such as -Xmx8g.
rem No path is expanded inside a block, which a bracket in it, as in "Program Files (x86)", would end.
setlocal EnableExtensions DisableDelayedExpansion
for %%F in ("%~dp0..") do set "home_folder=%%~fF"

set "java="
for %%F in (java.exe) do set "java=%%~$PATH:F"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if not exist "%java%" (
  echo seldom: there is no Java. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 1
)

rem Delayed expansion can search any text, but would take each "!" out of a command. So it ends here.
set arguments=seldom %*
setlocal EnableDelayedExpansion
set "given=options !SELDOM_OPTS! !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !_JAVA_OPTIONS!"
set "collector=-XX:+UseParallelGC"
for %%W in (UseSerialGC UseParallelGC UseG1GC UseZGC UseShenandoahGC UseEpsilonGC VMOptionsFile XX:Flags @) do (
  if not "!given:%%W=!"=="!given!" set "collector="
)
set "heap=-XX:MaxRAMPercentage=75"
if not "!given:MaxRAMPercentage=!"=="!given!" set "heap="
set "spark="
if not "!arguments: --spark=!"=="!arguments!" set "spark=yes"
endlocal & set "defaults=%collector% %heap%" & set "spark=%spark%"

set "jars=%home_folder%\lib\*"
set "spark_options="
set "spark_jars=%home_folder%\spark\jars"
if defined SPARK_HOME set "spark_jars=%SPARK_HOME%\jars"
if defined spark if not exist "%spark_jars%\spark-core_2.13-*.jar" (
  echo seldom: Spark is not installed. Set SPARK_HOME to a Spark 4, or in Seldom's folder run: mvn -f spark\pom.xml 1>&2
  exit /b 2
)
if defined spark set "jars=%jars%;%home_folder%\spark\*;%spark_jars%\*"
if defined spark set spark_options="@%home_folder%\spark\java-options" "-Dlog4j2.configurationFile=%home_folder%\spark\log4j2.properties"

"%java%" "@%home_folder%\lib\java-options" %defaults% %spark_options% %SELDOM_OPTS% -cp "%jars%" dev.seldom.cli.Main %*
exit /b %ERRORLEVEL%
