ptf ~
~ k_west              ~ ~ k_east              ~ ~ recharge            ~
