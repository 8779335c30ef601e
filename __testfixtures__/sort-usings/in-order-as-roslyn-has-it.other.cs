namespace Api.V_Next { } namespace Api.V2 { } namespace Zoo { } namespace Kit { }
