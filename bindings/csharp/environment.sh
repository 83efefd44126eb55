# shellcheck shell=bash
# What `check` and `describe` share. Both set `here` first.

LEVELBREEDER_LIBRARY_DIR=$(cd "${LEVELBREEDER_LIBRARY_DIR:-${here:?}/../target/release}" && pwd)
export LEVELBREEDER_LIBRARY_DIR
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1 DOTNET_GENERATE_ASPNET_CERTIFICATE=false
export DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=1 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1
# No build server may outlive a command.
export MSBUILDDISABLENODEREUSE=1 DOTNET_CLI_USE_MSBUILD_SERVER=0 UseSharedCompilation=false

# Runs the test program on a runtime. It loads the library in place, so that no copy goes stale.
run_tests_on() {
    LD_LIBRARY_PATH=$LEVELBREEDER_LIBRARY_DIR${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH} \
        DYLD_LIBRARY_PATH=$LEVELBREEDER_LIBRARY_DIR \
        "$1" "${here:?}/tests/bin/Release/netstandard2.0/Tests.dll" "${@:2}"
}
