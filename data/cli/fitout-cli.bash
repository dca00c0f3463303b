# Completion for fitout-cli.
# shellcheck shell=bash

_fitout_cli_words() {
  mapfile -t COMPREPLY < <(compgen -P "${2-}" -W "$1" -- "${cur#"${2-}"}")
}

_fitout_cli_options() {
  local output='-o --output --in-place --dry-run --force'

  echo '--lang --units --encoding -h --help'
  case $1 in
    '' | changes | definitions) ;;
    *) echo --with ;;
  esac
  case $1 in
    '') echo --version ;;
    list) echo --json --others ;;
    query) echo --json --where --by --sum --sort --column --view --types --candidates --today -o --output --force ;;
    adopt) echo "$output --kind --type" ;;
    show | measure | changes | definitions) echo --json ;;
    diff) echo --json --match ;;
    set) echo "$output --add --type" ;;
    check) echo --json --ids --hints ;;
    fix) echo "$output --rule" ;;
    tidy) echo "$output --kinds --twins --values" ;;
    number) echo "$output --pattern --into --keep" ;;
    property) echo "$output --rename --remove --move-to --unit" ;;
    replace) echo "$output --type --new-type --kind --date --except" ;;
    review) echo --json --comment --field --verdict --author --merge --match --against --bcf-version --save-as --force ;;
    report) echo -o --output --force --against --match --review --ids --parts --without --empty-fields --author --paper --bcf-version ;;
    draw) echo -o --output --force --storey --colour --review ;;
    export) echo -o --output --force --cobie --created-by ;;
    import) echo "$output" --key --map --sheet --decimal --dates ;;
    apply) echo "$output" --match --review ;;
  esac
}

# Fails where the option $2 of the command $1 takes no value.
_fitout_cli_value() {
  local listed=${cur%"${cur##*,}"}

  case $1:$2 in
    *:--lang) _fitout_cli_words 'en ja fr de' "$listed" ;;
    *:--parts | *:--without) _fitout_cli_words 'register overview sheets plans changes findings verdicts signatures' "$listed" ;;
    *:--units) _fitout_cli_words 'metric metric-litres us' ;;
    *:--verdict) _fitout_cli_words 'approved needs-changes none' ;;
    *:--colour) _fitout_cli_words 'kind system completeness handover findings verdict' ;;
    *:--into) _fitout_cli_words 'AssetIdentifier TagNumber Tag' ;;
    *:--by) _fitout_cli_words 'space storey system type kind' ;;
    *:--view) _fitout_cli_words 'asset-register air-by-room ends-soon installed types' ;;
    *:--sum) _fitout_cli_words 'AirFlow' ;;
    *:--where | *:--sort | *:--column | *:--today) ;;
    *:--decimal) _fitout_cli_words 'point comma' ;;
    *:--dates) _fitout_cli_words 'dmy mdy' ;;
    import:--key | *:--map | *:--sheet) ;;
    *:--paper) _fitout_cli_words 'a4 letter' ;;
    *:--bcf-version) _fitout_cli_words '2.1 3.0' ;;
    *:--encoding) _fitout_cli_words 'UTF-8 CP932 EUC-JP WINDOWS-1252 GB18030 BIG5 CP949' ;;
    *:--ids) _filedir ids ;;
    *:--against | *:--with) _filedir '@(ifc|ifczip)' ;;
    *:--review | *:--merge | *:--save-as) _filedir '@(bcf|bcfzip)' ;;
    report:-o | report:--output) _filedir '@(pdf|html|bcf)' ;;
    draw:-o | draw:--output) _filedir '@(png|svg)' ;;
    export:-o | export:--output | query:-o | query:--output) _filedir '@(xlsx|csv)' ;;
    *:-o | *:--output) _filedir '@(ifc|ifczip)' ;;
    *:--kind | *:--type | *:--rule | *:--comment | *:--field | *:--author | *:--created-by | *:--storey) ;;
    *:--pattern | *:--rename | *:--move-to | *:--unit | *:--new-type | *:--date | *:--except) ;;
    *) return 1 ;;
  esac
}

# $1 is the command, and the rest are the arguments that it has so far.
_fitout_cli_argument() {
  case $#:${1-}:${2-} in
    0:*)
      _fitout_cli_words 'list show query set adopt check fix tidy review report draw measure export import diff
        apply changes definitions number property replace'
      ;;
    1:definitions:) _fitout_cli_words 'add remove' ;;
    *:definitions:add) _filedir ;;
    1:* | 2:diff:*) _filedir '@(ifc|ifczip)' ;;
    2:review:*) _filedir '@(bcf|bcfzip)' ;;
    2:import:*) _filedir '@(xlsx|ods|csv)' ;;
    2:apply:*) _filedir json ;;
  esac
}

_fitout_cli() {
  # shellcheck disable=SC2034 # _init_completion sets them all.
  local cur prev words cword split
  local arguments=() at

  _init_completion -s || return
  for ((at = 1; at < cword; at++)); do
    case ${words[at]} in
      --json | --in-place | --dry-run | --force | --add | --keep | --remove | --hints | --types | --candidates | --help | -h | -*=*) ;;
      -*) ((at++)) ;;
      *) arguments+=("${words[at]}") ;;
    esac
  done

  if _fitout_cli_value "${arguments[0]-}" "$prev"; then
    return
  elif [[ $cur == -* ]]; then
    _fitout_cli_words "$(_fitout_cli_options "${arguments[0]-}")"
  else
    _fitout_cli_argument "${arguments[@]}"
  fi
}

complete -F _fitout_cli fitout-cli
