@echo off
rem Starts Seldom. JAVA_HOME chooses the Java, and SELDOM_OPTS adds options for it, such as -Xmx8g.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not defined SELDOM_PLUGINS set "SELDOM_PLUGINS=%~dp0..\plugins"
"%JAVA%" -XX:+UseParallelGC -XX:MaxRAMPercentage=75 "-Dseldom.plugins=%SELDOM_PLUGINS%" %SELDOM_OPTS% -cp "%~dp0..\lib\*" dev.seldom.cli.Main %*
