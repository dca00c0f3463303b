#include "model/document/fit-terminal-order.h"
#include "support/test-model.h"

static void
test_terminals_go_by_storey_room_and_title (void)
{
  const FitPlace ground = { .title = "Ground", .elevation = 0 };
  const FitPlace annex = { .title = "Annex", .elevation = 3 };
  const FitPlace first = { .title = "First", .elevation = 3 };
  const FitPlace room_9 = { .title = "Room 9" };
  const FitPlace room_10 = { .title = "Room 10" };
  FitTerminal in_order[] = {
    { .name = "Vent", .storey = &ground },
    { .name = "Évier", .storey = &ground, .space = &room_9 },
    { .name = "wc 9", .storey = &ground, .space = &room_9 },
    { .name = "WC 10", .storey = &ground, .space = &room_9 },
    { .name = "Bath", .storey = &ground, .inferred_space = &room_9 },
    { .name = "Basin", .storey = &ground, .space = &room_10 },
    { .name = "Sink", .storey = &annex, .space = &room_10 },
    { .name = "Bidet", .storey = &first, .space = &room_9 },
    { .name = "0" },
  };
  g_autoptr (GPtrArray) terminals = g_ptr_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (in_order); i++)
    g_ptr_array_insert (terminals, 0, &in_order[i]);
  fit_terminal_order_sort (terminals);
  for (guint i = 0; i < terminals->len; i++)
    g_assert_cmpstr (((FitTerminal *) terminals->pdata[i])->name, ==, in_order[i].name);
}

int
main (int argc, char **argv)
{
  init_tests (&argc, &argv);
  g_test_add_func ("/model/order/terminals-go-by-storey-room-and-title",
                   test_terminals_go_by_storey_room_and_title);
  return g_test_run ();
}
