@echo off
rem Runs the command line. In a checkout, it builds it first if the sources changed. JAVA_OPTS goes to the JVM.
setlocal
set "KRIGE_ROOT=%~dp0"
set "KRIGE_JAVA=java"
if defined JAVA_HOME set "KRIGE_JAVA=%JAVA_HOME%\bin\java"

set "KRIGE_JAR="
if not exist "%KRIGE_ROOT%pom.xml" for %%j in ("%KRIGE_ROOT%gt-kriging-*-cli.jar") do set "KRIGE_JAR=%%~fj"
if defined KRIGE_JAR goto start

pushd "%KRIGE_ROOT%"
powershell -NoProfile -NonInteractive -Command "$jar = @(Get-Item target\gt-kriging-*-cli.jar -ErrorAction Ignore); if ($jar.Count -ne 1) { exit 1 }; $sources = @(Get-Item pom.xml) + @(Get-ChildItem src\main, src\vector -Recurse -ErrorAction Ignore); if ($sources | Where-Object { $_.LastWriteTimeUtc -gt $jar[0].LastWriteTimeUtc }) { exit 1 }; exit 0" <nul
if not errorlevel 1 goto run
echo Building gt-kriging ... 1>&2
del /q target\gt-kriging-*-cli.jar >nul 2>nul
call mvn -B -q -Dquick -Dmaven.test.skip package 1>&2
if not errorlevel 1 goto run
popd
echo krige: The build failed. It needs Maven and a JDK, version 17 or later. 1>&2
exit /b 1

:run
popd
for %%j in ("%KRIGE_ROOT%target\gt-kriging-*-cli.jar") do set "KRIGE_JAR=%%~fj"

:start
"%KRIGE_JAVA%" -XX:MaxRAMPercentage=70 %JAVA_OPTS% -jar "%KRIGE_JAR%" %*
exit /b %ERRORLEVEL%
