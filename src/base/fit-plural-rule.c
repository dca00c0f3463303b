#include "base/fit-plural-rule.h"

#include <string.h>

typedef struct
{
  const char *at;
  gulong n;
} Reader;

typedef enum
{
  OR,
  AND,
  EQUAL,
  UNEQUAL,
  AT_MOST,
  AT_LEAST,
  BELOW,
  ABOVE,
  REMAINDER,
  N_OPERATORS,
} Operator;

static const struct
{
  const char *text;
  int precedence;
} operators[N_OPERATORS] = {
  { "||", 1 }, { "&&", 2 }, { "==", 3 }, { "!=", 3 }, { "<=", 4 },
  { ">=", 4 }, { "<", 4 },  { ">", 4 },  { "%", 5 },
};

static gulong read_conditional (Reader *reader);

static gboolean
accept (Reader *reader, const char *text)
{
  reader->at += strspn (reader->at, " ");
  if (!g_str_has_prefix (reader->at, text))
    return FALSE;
  reader->at += strlen (text);
  return TRUE;
}

static gulong
read_operand (Reader *reader)
{
  char *end;
  gulong value;

  if (accept (reader, "n"))
    return reader->n;
  if (accept (reader, "!"))
    return !read_operand (reader);
  if (accept (reader, "("))
    {
      value = read_conditional (reader);
      accept (reader, ")");
      return value;
    }
  value = g_ascii_strtoull (reader->at, &end, 10);
  reader->at = end;
  return value;
}

static gulong
apply (Operator op, gulong a, gulong b)
{
  const gulong results[N_OPERATORS] = {
    a || b, a && b, a == b, a != b, a <= b, a >= b, (a < b), (a > b), b != 0 ? a % b : 0,
  };

  return results[op];
}

static gulong
read_binary (Reader *reader, int lowest_precedence)
{
  gulong value = read_operand (reader);

  for (;;)
    {
      Operator op = OR;

      while (op < N_OPERATORS &&
             (operators[op].precedence < lowest_precedence || !accept (reader, operators[op].text)))
        op++;
      if (op == N_OPERATORS)
        return value;
      value = apply (op, value, read_binary (reader, operators[op].precedence + 1));
    }
}

static gulong
read_conditional (Reader *reader)
{
  gulong condition = read_binary (reader, 1);
  gulong if_true;
  gulong if_false;

  if (!accept (reader, "?"))
    return condition;
  if_true = read_conditional (reader);
  accept (reader, ":");
  if_false = read_conditional (reader);
  return condition ? if_true : if_false;
}

gulong
fit_plural_rule_evaluate (const char *expression, gulong n)
{
  Reader reader = { expression, n };

  return read_conditional (&reader);
}
