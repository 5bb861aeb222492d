#!/bin/bash
# Runs the .NET SDK with a runtime set for short work on few cores. By default MSBuild and the compiler spend much of
# their time on profiling and recompiling themselves, and on threads that spin. The numbers are hexadecimal.
export DOTNET_TieredPGO=0 DOTNET_TC_CallCountThreshold=1000 DOTNET_EnableWriteXorExecute=0
export DOTNET_gcServer=0 DOTNET_gcConcurrent=0 DOTNET_GCgen0size=4000000 DOTNET_ThreadPool_UnfairSemaphoreSpinLimit=0
exec dotnet "$@"
