#include "cli/fit-cli-invocation.h"
