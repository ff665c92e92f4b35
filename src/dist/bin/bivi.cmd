@echo off
rem Starts bivi. JAVA_HOME chooses the JDK; BIVI_JAVA_OPTS adds JVM flags, such as -Xmx8g.
setlocal
set "BIVI_JAVA=java"
if defined JAVA_HOME set "BIVI_JAVA=%JAVA_HOME%\bin\java"
"%BIVI_JAVA%" --add-modules=jdk.incubator.vector -XX:-UsePerfData -Xlog:disable -Xlog:all=warning:stderr %BIVI_JAVA_OPTS% -jar "%~dp0..\lib\bivi-cli.jar" %*
if %ERRORLEVEL% equ 9009 echo bivi: cannot run "%BIVI_JAVA%"; install JDK 17 or later, or set JAVA_HOME 1>&2
exit /b %ERRORLEVEL%
