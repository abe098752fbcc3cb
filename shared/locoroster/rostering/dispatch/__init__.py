"""A first roster, in time linear in the runs, made as a dispatcher would: locomotive by locomotive."""
